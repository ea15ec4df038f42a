// What the host needs of the core. Every name here is a promise to keep, so add one only when it must be.
export { writeCsv } from './formats/csv.ts';
export { writeTouchstone } from './formats/touchstone.ts';
export { writeVtu } from './formats/vtu.ts';
export type { Piece, PieceStore } from './methods/journal.ts';
export type { Share } from './methods/shares.ts';
export { inspectMesh, type Inspection } from './pipeline/inspect.ts';
export { prepareRecombination, responseFingerprintOf } from './pipeline/recombine.ts';
export { prepareProject, type InputFile, type SolvedStudy, type SolveEvent } from './pipeline/solve.ts';
export { verify, type VerificationRow } from './pipeline/verify.ts';
export { antennaFacts, antennaFigures, type AntennaFigures } from './results/antenna/summary.ts';
export { noticesAmong, type Report, type StudyReport } from './results/report.ts';
export { statisticsOf } from './results/statistics.ts';
export { reviewProject, type ProjectReview } from './pipeline/review.ts';
export { modelFingerprints, studyFingerprint, type WrittenModel } from './project/digest.ts';
export type { Fingerprints, Run, SolvedRun } from './results/run.ts';
