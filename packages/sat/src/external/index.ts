export { externalBackend } from "./external-backend.js";
