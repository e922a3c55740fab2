import type { Tone } from "../studies/study";

/** So that a verdict is never told by colour alone. */
export const TONE_SIGNS: Record<Tone, string> = { good: "✓", doubtful: "!", bad: "✗", neutral: "" };

export function signed(text: string, tone: Tone = "neutral"): string {
  return `${TONE_SIGNS[tone]} ${text}`.trim();
}
