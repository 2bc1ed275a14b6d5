import { $, call, make, sleep } from "./page.js";

const headings = {
  wait: "Please wait",
  watch: "Watch the screen",
  break: "Take a break",
  finished: "That is all. Thank you.",
  stopped: "The test is on hold",
};

// Answers that the server has not acknowledged, oldest first. One is sent at a time, so that the last touch wins.
const unsent = [];
let code = sessionStorage.getItem("code");
let shown = null;

const say = text => { $("#status").textContent = text; };

function answer(trial, question, value) {
  const waiting = unsent.findIndex((vote, i) => i > 0 && vote.trial === trial && vote.id === question.id);
  if (waiting > 0) unsent.splice(waiting, 1);
  say("Saving…");
  if (unsent.push({ trial, id: question.id, value }) === 1) send();
}

async function send() {
  let missed = null;
  while (unsent.length > 0) {
    const { trial, id, value } = unsent[0];
    const { status } = await call("booth", code, { trial, answers: { [id]: value } });
    if (status === 0 || status >= 500) {
      say("Not saved yet; trying again");
      await sleep(300);
      continue;
    }
    unsent.shift();
    if (status !== 200) missed = `${status === 409 ? "Too late" : "Not saved"} for trial ${trial}`;
  }
  say(missed ?? "Saved");
}

function choices(question, give) {
  const buttons = question.choices.map(choice => make("button", { value: choice.value }, choice.label));
  let chosen;
  const mark = value => {
    chosen = value;
    buttons.forEach(button => button.setAttribute("aria-pressed", button.value === value));
  };
  for (const button of buttons) {
    button.onclick = () => {
      mark(question.optional && chosen === button.value ? "" : button.value);
      give(chosen);
    };
  }
  mark(question.answer);
  return make("div", { className: "choices", role: "group", ariaLabel: question.text }, ...buttons);
}

// It starts with no value, since a thumb in the middle would both suggest an answer and pass for one.
function slider(question, give, readout) {
  const input = make("input", { type: "range", min: question.least, max: question.most, ariaLabel: question.text });
  const track = make("div", { className: "track" }, ...question.labels.map(label => make("span", {}, label)), input);
  let given = question.answer;
  const show = value => {
    input.value = value;
    input.className = value === "" ? "unset" : "";
    readout.textContent = value === "" ? "" : input.value;
  };
  const follow = event => {
    const { left, width } = track.getBoundingClientRect();
    show(Math.round(question.least + (event.clientX - left) / width * (question.most - question.least)));
  };
  const commit = () => {
    show(given = input.value);
    give(given);
  };

  // On some phones a range input ignores a tap beside its thumb, so the track takes the touches.
  track.onpointerdown = event => {
    track.setPointerCapture(event.pointerId);
    follow(event);
  };
  track.onpointermove = event => track.hasPointerCapture(event.pointerId) && follow(event);
  track.onpointerup = event => track.hasPointerCapture(event.pointerId) && commit();
  track.onpointercancel = () => show(given);
  input.onchange = commit;
  show(given);
  return track;
}

function comment(question, give) {
  const area = make("textarea", { value: question.answer, maxLength: 4000, ariaLabel: question.text });
  area.oninput = () => give(area.value.toWellFormed?.() ?? area.value);
  return area;
}

function ask(trial, question) {
  const readout = make("b", {});
  const control = { slider, text: comment }[question.kind] ?? choices;
  const latest = unsent.filter(vote => vote.trial === trial && vote.id === question.id).pop();
  return make(
    "section", { className: question.kind },
    question.kind === "artefact" && question.help && make("p", {}, question.help),
    make("div", {}, readout, question.text),
    question.kind !== "artefact" && question.help && make("small", {}, question.help),
    control({ ...question, answer: latest?.value ?? question.answer }, value => answer(trial, question, value), readout));
}

function show(view) {
  const inTrial = view.state === "watch" || view.state === "vote";
  const where = `Trial ${view.trial} of ${view.trials}${view.training ? " (training)" : ""}`;
  const advice = view.state === "wait" ? [view.title, view.instructions] : inTrial ? [view.criterion, view.hint] : [];
  $("#where").textContent = inTrial ? `${view.viewer} · ${where}` : view.viewer;
  if (view.state === "vote" && unsent.length === 0) say("");
  Object.assign($("main").dataset, { state: view.state, trial: view.trial });
  $("main").replaceChildren(...view.state === "vote"
    ? [make("p", {}, view.hint), ...view.questions.map(question => ask(view.trial, question))]
    : [make("h1", {}, headings[view.state]), ...advice.map(text => make("p", {}, text))]);
  scrollTo(0, 0);
}

async function follow() {
  $("#join").hidden = true;
  for (let isLost = false; ;) {
    const { status, view } = await call(`booth?after=${isLost ? "" : shown?.tag ?? ""}`, code);
    if (status === 401) break;
    const isOver = shown?.state === "finished" || shown?.state === "stopped";
    if (unsent.length === 0 && (isLost || !view)) say(view || isOver ? "" : "Reconnecting…");
    isLost = !view;
    if (view && view.tag !== shown?.tag) show(shown = view);
    if (!view || isOver) await sleep(500);
  }
  sessionStorage.removeItem("code");
  shown = null;
  $("main").replaceChildren();
  $("#join").hidden = false;
  say("That code is not known");
}

$("#join").onsubmit = event => {
  event.preventDefault();
  code = $("#code").value.toUpperCase().replace(/[^A-Z0-9]/g, "");
  sessionStorage.setItem("code", code);
  say("");
  follow();
};

if (code) follow();
else $("#join").hidden = false;
