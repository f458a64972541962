import { defineConfig } from "vitest/config";

// Apart from `npm test`, because installing needs the npm registry.
export default defineConfig({ test: { include: ["test/project/install.check.ts"], testTimeout: 900_000 } });
