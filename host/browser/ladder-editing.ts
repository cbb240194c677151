// What the ladder editor runs. It brings the parser with it, so it stands apart from ladder.ts.

export { legendOfSymbols } from "../../core/ladder/captions.js";
export { NotReversible } from "../../core/ladder/circuit.js";
export { Draft, rowsOffered } from "../../core/ladder/draft.js";
export {
  elementAt,
  extendLink,
  insertRow,
  place,
  remove,
  setHeader,
  toggleVertical,
} from "../../core/ladder/edit.js";
export { locateLine } from "../../core/ladder/locate.js";
export { columnAfter, placeAndLink, withOperand } from "../../core/ladder/typing.js";
