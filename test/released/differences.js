// Every way in which today's build is meant to differ from a release. A `program` shows one, with what it gave
// `then` and gives `now`. `excuses` picks out the seeded calls that it explains.

export const DIFFERENCES = [];
