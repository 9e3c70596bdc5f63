/** Why the origin matters. The runs come from the engine, in qde/payload/lessons.py. */

import { element, prefersStillness } from "../../stage/dom.js";
import { axes, floor, shadow } from "../../stage/guides.js";
import { length } from "../../stage/vector.js";
import { inCube } from "../drawing/handles.js";
import { pivotAt, population } from "../drawing/population.js";
import { choice } from "../../widgets/buttons.js";
import { exploreLink } from "../explore-link.js";
import { chart } from "../chart.js";
import { bound } from "../../widgets/live.js";
import { slider, vectorRow } from "../../widgets/numbers.js";
import { playingSlider } from "../../widgets/playing-slider.js";
import { fixed } from "../../widgets/format.js";
import { paragraph } from "../../widgets/typeset.js";

/** @import { Run } from "../drawing/population.js" */

const LIMIT = 4;
const FLOOR = -4;
const [FAR, FOUND] = [3, 0.01];
/** Distances below this are drawn at it, as a logarithmic axis has no zero. */
const SMALLEST = 1e-8;
const start = { optimum: [0, 0, 0], pivot: "origin", seed: 0, time: 0 };

/** @param {{optimum: number[], pivot: string, seed: number}} experiment */
const describe = ({ optimum, pivot, seed }) => `${optimum} ${pivot} ${seed}`;
/** @param {number} distance */
const written = (distance) =>
  distance < SMALLEST
    ? "under 1e−8"
    : distance < 0.01
      ? distance.toExponential(0).replace("-", "−")
      : fixed(distance);

/** @type {import("../types.js").Lesson<typeof start>} */
export const origin = {
  slug: "origin",
  name: "The origin",
  title: "Why the origin matters",
  start,
  build(state, page) {
    /** @returns {Run[]} */
    const runs = () => page.content.runs;
    const last = page.content.settings.generations;
    const ran = () => describe(page.content.experiment);
    const fresh = () => ran() === describe(state);
    const motion = { playing: false };
    let [asked, played, repeated] = [ran(), "", ""];
    const ask = () => {
      asked = describe(state);
      page.host.send("experiment", {
        optimum: state.optimum,
        pivot: state.pivot,
        seed: state.seed,
      });
    };

    /** @param {number} index @returns {import("../types.js").View} */
    const view = (index) => ({
      description: `The population of ${runs()[index].scheme}, and the optimum`,
      caption: () => runs()[index].scheme,
      note() {
        if (!fresh())
          return asked === describe(state) ? "waiting for the engine…" : "let go to run again";
        return `best to optimum: ${written(runs()[index].distances[Math.floor(state.time)])}`;
      },
      extent: 6.1,
      camera: [28, 16],
      backdrop(scene, theme) {
        floor(scene, theme, 4, FLOOR, 8);
        axes(scene, theme, 4.8);
      },
      draw(scene, theme) {
        const { optimum } = state;
        population(scene, theme, runs()[index], state.time, FLOOR, fresh() ? 1 : 0.3);
        const colour = theme.good;
        shadow(scene, theme, optimum, FLOOR, { line: 0.7 });
        scene.point(optimum, { colour, marker: "ring", radius: 14, opacity: 0.6, onTop: true });
        scene.point(optimum, {
          colour,
          marker: "star",
          radius: 8,
          id: "optimum",
          draggable: true,
          onTop: true,
        });
        scene.label(optimum, "optimum", { colour, gap: 19 });
        if (index) return;
        const pivot = pivotAt(runs()[index], state.time);
        scene.point(pivot, { colour: theme.ink, marker: "cross", radius: 5, onTop: true });
        scene.label(pivot, "pivot", { colour: theme.ink, gap: 19 });
      },
      drag: { optimum: (pointer) => (state.optimum = inCube(pointer, LIMIT)) },
    });
    /** @param {string} label @param {string} centred */
    const link = (label, centred) =>
      exploreLink(label, "Races these two schemes on BBOB's sphere function in Explore.", () => ({
        function: "1",
        scheme: runs()[0].scheme,
        compare: runs()[1].scheme,
        centred,
        pivot: state.pivot,
        mode: "race",
      }));

    return {
      views: [view(0), view(1)],
      below: [
        chart(page, {
          title: "Distance to the optimum, by generation",
          key: ran,
          lines: () =>
            runs().map(({ scheme, colour, dash, distances }) => ({
              name: scheme,
              colour,
              dash,
              x: [...distances.keys()],
              y: Array.from(distances, (distance) => Math.max(distance, SMALLEST)),
            })),
          cursor: () => state.time,
          xaxis: { range: [0, last] },
          yaxis: {
            type: "log",
            range: [-8.5, 1],
            dtick: 4,
            exponentformat: "power",
            ticksuffix: " ",
          },
        }),
      ],
      text: [
        paragraph(
          `PM3 turns a point about the origin and scales it by $α² = ${fixed(page.content.settings.alpha ** 2)}$, **whatever the function is**. If the optimum is there, that looks like brilliant search.`,
        ),
        paragraph(
          "Drag the star away. DE uses only differences, so it follows; PM3 stalls. Then move the **pivot** that PM3 turns about, which is our addition to the paper's method.",
        ),
      ],
      controls: [
        vectorRow({
          label: "Optimum",
          help: "The bottom of a round bowl. The engine runs again when you let go.",
          limit: LIMIT,
          direction: false,
          ...bound(state, "optimum"),
        }),
        choice("Pivot", bound(state, "pivot"), [
          ["origin", "Origin", "PM3 turns and shrinks about the origin, as in the paper."],
          ["mean", "Mean", "PM3 turns and shrinks about the population's mean."],
          ["best", "Best", "PM3 turns and shrinks about the best individual."],
        ]),
        playingSlider(
          {
            label: "Generation",
            help: "The moment of the two runs that is shown.",
            min: 0,
            max: last,
            step: 1,
            ...bound(state, "time"),
          },
          14,
          motion,
        ),
        slider({
          label: "Seed",
          help: "Each seed gives other runs. Try a few before you believe one.",
          min: 0,
          max: 99,
          step: 1,
          get: () => state.seed,
          set: (seed) => (state.seed = Math.round(seed)),
        }),
        element(
          "p",
          {},
          "Race them in Explore, with the optimum ",
          link("at the origin", "1"),
          " or ",
          link("where the benchmark puts it", "0"),
          ".",
        ),
      ],
      onSettle: () => asked === describe(state) || ask(),
      onContent() {
        // A server that has restarted, or missed the request, is asked once more.
        if (!fresh() && asked === describe(state) && repeated !== ran() + asked) {
          repeated = ran() + asked;
          ask();
        }
        if (!fresh() || played === ran()) return;
        played = ran();
        motion.playing = !prefersStillness();
        state.time = motion.playing ? 0 : last;
      },
      challenge: () => ({
        task: `With the optimum at least ${FAR} from the origin, make PM3 end within ${FOUND} of it.`,
        answer: () => ({ optimum: [0, 3, 2], pivot: "best" }),
        check() {
          const [away, miss] = [length(state.optimum), runs()[0].distances[last]];
          if (away < FAR)
            return { right: false, message: `The optimum is only ${fixed(away)} from the origin.` };
          if (!fresh()) return { right: false, message: "The engine has not answered yet." };
          const right = miss <= FOUND;
          const lesson = right
            ? "It now shrinks towards a point that moves."
            : state.pivot === "best"
              ? "Try another seed."
              : "Try another pivot.";
          return { right, message: `PM3 ends ${written(miss)} away. ${lesson}` };
        },
      }),
    };
  },
};
