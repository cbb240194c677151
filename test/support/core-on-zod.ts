// For a test to load with another module in the place of zod.

export * as z from "zod";
export { loadApplication } from "../../core/application/application.js";
export { Controller } from "../../core/controller/controller.js";
