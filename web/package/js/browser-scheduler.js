import { answer } from "./scheduling.js";

addEventListener("message", ({ data }) => answer(data));
