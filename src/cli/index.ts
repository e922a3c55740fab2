// A summary is run in loops over many files, so it has a bundle without the server and the plots.
void (process.argv[2] === "summary" ? import("./only-summary") : import("./every-command"));
