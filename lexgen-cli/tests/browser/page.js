// Tests that `.ci/checks/page` runs inside a page. Each throws if it fails.

function report(test) {
  try {
    test();
    document.body.dataset.verdict = "passed";
  } catch (error) {
    document.body.dataset.verdict = error.message;
  }
}

function expect(actual, expected) {
  if (actual !== expected) throw new Error(`expected ${expected}, but got ${actual}`);
}

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const press = (name) => all("button").find((button) => button.textContent === name).click();
const verdict = () => document.querySelector("output strong").textContent;

function type(word) {
  const input = document.querySelector("input");
  input.value = word;
  input.dispatchEvent(new Event("input"));
}

/** The last text of each circle that is seen to be coloured, in the picture with this title. */
function coloured(title) {
  const picture = document.querySelector(`svg[aria-label^="${title}"]`);
  const isColoured = (circle) => getComputedStyle(circle).fill !== "rgb(255, 255, 255)";
  const groups = new Set(all("circle", picture).filter(isColoured).map((it) => it.parentNode));
  const names = [...groups].map((group) => all("text", group).at(-1).textContent);
  return names.sort((one, other) => one - other).join();
}

function positionsLightUp() {
  const shown = () => `${coloured("The DFA")} ${coloured("The syntax tree")}`;
  type("abb");
  expect(shown(), "A 1,2,3");
  for (const expected of ["B 1,2,3,4", "C 1,2,3,5", "D 1,2,3,6"]) {
    expect(verdict(), "");
    press("Step");
    expect(shown(), expected);
  }
  expect(verdict(), "The word is accepted.");
  expect(all(".lit path").map((path) => path.parentNode.textContent).join(), "b,b");
  press("Back");
  expect(shown(), "C 1,2,3,5");
  press("Reset");
  expect(shown(), "A 1,2,3");

  for (const [word, end] of [["abba", "B 1,2,3,4"], ["axbb", " "]]) {
    type(word);
    press("To the end");
    expect(shown(), end);
    expect(verdict(), "The word is rejected.");
  }
  type("");
  expect(verdict(), "The empty word is rejected.");
}

function nfaStatesLightUp() {
  type("b");
  press("Step");
  expect(coloured("Thompson"), "1,3,4,5,6,8,9");
  expect(coloured("The DFA"), "C");
  expect(coloured("The minimal DFA"), "A");
}

function markupStaysText() {
  const word = "<b>\u{1F600}<" + "/script>";
  expect(document.querySelector("h1 code").textContent, word);
  type(word);
  press("To the end");
  expect(verdict(), "The word is accepted.");
  expect(all("b").length, 0);
}

function aLexerNamesItsRule() {
  type("while");
  press("To the end");
  expect(verdict(), "The word is matched by KwWhile.");
  expect(document.querySelector("tr.lit").cells[1].textContent, "KwWhile");
}

/** No text touches another text, a line or another's circle, and no line enters a circle. */
function nothingOverlaps() {
  const scenes = all("svg > g");
  expect(scenes.length > 50, true);
  for (const [index, scene] of scenes.entries()) {
    const fail = (what) => expect(`${what} in scene ${index}`, "no overlap");
    // A box is as tall as its font, which is more than its ink.
    const texts = all("text", scene).map((text) => {
      const { x, y, width, height } = text.getBBox();
      const [left, right, top, bottom] = [x, x + width, y + 0.15 * height, y + 0.85 * height];
      return { name: text.textContent, group: text.parentNode, left, right, top, bottom };
    });
    const circles = all("circle, ellipse", scene).map((circle) => {
      const { x, y, width, height } = circle.getBBox();
      const holds = (px, py) => Math.hypot((px - x) / width - 0.5, (py - y) / height - 0.5) < 0.48;
      return { group: circle.parentNode, holds };
    });

    for (const one of texts) {
      const meets = (other) =>
        other !== one && one.left < other.right && other.left < one.right &&
        one.top < other.bottom && other.top < one.bottom;
      if (texts.some(meets)) fail(`a text on ${one.name}`);
      const covers = ({ group, holds }) =>
        group !== one.group && [one.left, one.right].some((x) => holds(x, one.top) || holds(x, one.bottom));
      if (circles.some(covers)) fail(`a circle on ${one.name}`);
    }
    for (const path of all("path", scene)) {
      const length = path.getTotalLength();
      for (let along = 0; along < length; along += 4) {
        const { x, y } = path.getPointAtLength(along);
        const text = texts.find((it) => it.left < x && x < it.right && it.top < y && y < it.bottom);
        if (text) fail(`a line through ${text.name}`);
        if (circles.some(({ holds }) => holds(x, y))) fail("a line through a circle");
      }
    }
  }
}
