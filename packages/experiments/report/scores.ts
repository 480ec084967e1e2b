import type { Score, Summary } from "../src/reporting/summary.js";
import { element, section } from "./dom.js";
import { colourOf, keyed, NEUTRAL } from "./scales.js";
import { type Column, SortableTable } from "./sortable-table.js";

const ALARMING = ["wrong", "disputed"];

export function scoresSection({ columns, scores, virtualBest, contestants }: Summary): HTMLElement {
  const name: Column<Score> = {
    heading: "contestant",
    key: (score) => score.name,
    cell(score) {
      const i = scores.indexOf(score);
      return element(
        "span",
        { title: contestants[i]?.identity ?? "" },
        keyed(score.name, i < 0 ? NEUTRAL : colourOf(i)),
      );
    },
  };
  const figures = columns.map((column): Column<Score> => {
    const isTime = column === "PAR-2";
    const values = scores.map((score) => score.figures[column]);
    const best = isTime ? Math.min(...values) : column === "solved" ? Math.max(...values) : undefined;
    return {
      heading: column,
      isDescending: !isTime,
      key: (score) => score.figures[column],
      cell(score) {
        const value = score.figures[column];
        if (value === undefined) return "";
        const style =
          value === 0
            ? "faint"
            : ALARMING.includes(column)
              ? "wrong"
              : value === best && score !== virtualBest
                ? "best"
                : "";
        return element("span", { class: style }, isTime ? `${value.toFixed(3)} s` : `${value}`);
      },
    };
  });
  return section(
    "Scores",
    "PAR-2 is the mean time, with twice the timeout for what is not solved. The virtual best takes each fastest run.",
    new SortableTable([name, ...figures], scores.length, [virtualBest]).show(scores).root,
  );
}
