import { expect, it } from "vitest";
import { onBothEngines, read, scanWith } from "../support/controllers.js";
import { il } from "./support.js";

onBothEngines("the AS-Interface bus status", (load) => {
  it.each([0, 1])("has the error bit of %%SW73 when that is %i (p.225, 228)", async (clash) => {
    // The second command comes while the first is under way.
    const plc = await load(il("LD %S0; [ASI_CMD1 %MW0:2]; AND %M0; [ASI_CMD1 %MW2:2]"));
    scanWith(plc, { MW0: 16, MW2: 4, M0: clash }, 2);
    expect(read(plc, "SW73:X4 MW1:X14 MW1:X11")).toEqual([clash, clash, 1]);
  });
});
