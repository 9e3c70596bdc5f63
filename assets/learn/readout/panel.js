/** The rotation readout: a lesson's rotation in four forms, each editable and copyable. */

import { copyText, element, setAttribute, setText } from "../../stage/dom.js";
import { EXTRINSIC_ORDERS, INTRINSIC_ORDERS } from "../maths/euler.js";
import { refusalOf } from "../../widgets/refusal.js";
import { select } from "../../widgets/buttons.js";
import { announce, bound, helped, live, liveText } from "../../widgets/live.js";
import { prose } from "../../widgets/typeset.js";
import { FORMATS, remark } from "./formats.js";

/** @import { Rotation } from "../types.js" */
/** @import { Conventions, Format } from "./formats.js" */
/** @typedef {Conventions & {open: boolean}} ReadoutSettings */

const STANDING_NOTE =
  "Hamilton's product (ij = k). Right-handed, with x, y, z along i, j, k. The object turns, not the axes.";

/** @param {Rotation} rotation @param {ReadoutSettings} settings shared by all lessons */
export function readout(rotation, settings) {
  const status = element("span", { role: "status" });
  /** The answer to the last edit or copy, which stands until the numbers change. */
  let answered = "";
  const fingerprint = () => `${rotation.get()} ${Object.values(settings)}`;
  /** @param {string} message */
  const say = (message, refused = false) => {
    answered = fingerprint();
    setText(status, message);
    status.className = refused ? "learn-refused" : "";
  };
  const standing = liveText(() => {
    if (answered !== fingerprint()) say("");
    return status.className
      ? ""
      : remark(rotation.get(), settings) || (status.textContent ? "" : STANDING_NOTE);
  });

  /** @param {string} key @param {Format} format */
  function field(key, format) {
    const box = element(key === "matrix" ? "textarea" : "input", {
      "aria-label": format.name,
      spellcheck: "false",
      autocomplete: "off",
    });
    /** Text that is being typed, or was refused, is kept until the rotation itself changes. */
    let shown = "";
    let edited = false;
    const show = () => {
      box.value = shown = format.write(rotation.get(), settings);
      edited = false;
      setAttribute(box, "aria-invalid", false);
    };
    const commit = () => {
      if (!edited) return;
      const refusal = refusalOf(() => {
        const { q, note } = format.read(box.value, settings);
        rotation.set(q);
        show();
        say(note ?? "");
      });
      if (refusal) say(`${format.name}: ${refusal}`, true);
      setAttribute(box, "aria-invalid", Boolean(refusal));
      announce(box);
    };
    box.addEventListener("input", () => (edited = true));
    box.addEventListener("blur", commit);
    box.addEventListener("keydown", (event) => {
      const { key: pressed, shiftKey } = /** @type {KeyboardEvent} */ (event);
      if (pressed === "Enter" && !shiftKey) {
        event.preventDefault();
        commit();
      } else if (pressed === "Escape") {
        show();
        say("");
        announce(box);
      }
    });
    let seen = "";
    live(box, {
      refresh() {
        const moved = seen !== String(rotation.get());
        seen = String(rotation.get());
        if (edited && document.activeElement === box) return;
        if (moved || (!edited && shown !== format.write(rotation.get(), settings))) show();
      },
    });

    const onclick = async () => {
      const copied = await copyText(format.write(rotation.get(), settings));
      const what = `${format.name} (${format.legend(settings)})`;
      say(
        copied ? `${what} copied.` : "The browser refused. Select the text and copy it.",
        !copied,
      );
      announce(box);
    };
    const copy = element("button", { "aria-label": `Copy ${format.name}`, onclick }, "Copy");
    return element(
      "div",
      { class: `learn-field learn-field-${key}` },
      element(
        "span",
        {},
        element("b", {}, format.name),
        " ",
        liveText(() => format.legend(settings)),
      ),
      helped(box, `${format.help} Enter applies it.`),
      helped(copy, "Copies these numbers as they are shown."),
    );
  }

  /** @param {keyof Conventions} key @param {string} name @param {string} help @param {[string, string][]} options */
  const convention = (key, name, help, options) =>
    select(name, help, bound(settings, key), () => options);
  /** @param {string} value @returns {[string, string]} */
  const option = (value, text = value) => [value, text];

  const conventions = element(
    "div",
    { class: "learn-conventions" },
    convention(
      "order",
      "Quaternion order",
      "Where the real part w stands. SciPy and ROS put it last.",
      [option("wxyz", "wxyz (w first)"), option("xyzw", "xyzw (w last)")],
    ),
    convention("unit", "Angle unit", "The unit of the readout's angles.", [
      option("degrees"),
      option("radians"),
    ]),
    convention(
      "euler",
      "Euler order",
      "Intrinsic turns are about the body's moving axes; extrinsic, the fixed ones.",
      [
        ...INTRINSIC_ORDERS.map((order) => option(order, `intrinsic ${order}`)),
        ...EXTRINSIC_ORDERS.map((order) => option(order, `extrinsic ${order}`)),
      ],
    ),
  );
  const body = element(
    "div",
    { class: "learn-fields" },
    ...Object.entries(FORMATS).map(([key, format]) => field(key, format)),
    element("p", { class: "learn-remark" }, status, " ", standing),
  );
  const toggle = element("button", { class: "learn-disclosure" }, "Rotation readout");
  toggle.addEventListener("click", () => {
    settings.open = !settings.open;
    announce(toggle);
  });
  const head = element(
    "div",
    { class: "learn-readout-head" },
    helped(toggle, "Shows the rotation as quaternion, axis–angle, Euler angles and matrix."),
    element("span", {}, ...prose(rotation.name)),
    conventions,
  );
  return live(
    element("section", { class: "learn-readout", "aria-label": "Rotation readout" }, head, body),
    {
      refresh() {
        body.hidden = conventions.hidden = !settings.open;
        setAttribute(toggle, "aria-expanded", settings.open);
      },
    },
  );
}
