// Reads files away from the page, which a large one would freeze.
import { readFile } from "../files/read-file";

onmessage = ({ data }: MessageEvent<File>) =>
  data
    .arrayBuffer()
    .then((bytes) => readFile(new Uint8Array(bytes)))
    .then(postMessage, ({ message }: Error) => postMessage({ failure: message }));
