import { $, call, make, sleep } from "./page.js";

let view = null;

const secret = () => location.hash.slice(1).replace(/[^0-9a-z]/g, "");
const clock = seconds => `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;
const put = (selector, text) => { $(selector).textContent = text ?? ""; };

async function refresh() {
  const reply = await call("desk", secret());
  put("#status", reply.view ? "" : reply.status === 401 ? "Open the whole link that the run printed" : "The run is not going");
  if (!reply.view) return;
  view = reply.view;
  const over = view.sittingSeconds > view.sittingLimit ? ": over the limit, so pause for a break" : "";
  const time = !view.live ? "starting" : view.paused ? "paused"
    : view.waits ? "waiting for you" : `${clock(view.secondsLeft)} left`;
  const soon = view.nextCueSeconds === null ? "Next cue" : `Cue in ${Math.ceil(view.nextCueSeconds)} s`;
  $("main").hidden = false;
  put("#title", view.title);
  put("#sitting", `Sitting ${view.sitting} of ${view.sittings} · `
    + `${clock(view.sittingSeconds)} of ${clock(view.sittingLimit)}${over}`);
  put("#where", view.card ? view.screen : `Trial ${view.trial} of ${view.trials}`);
  put("#screen", [
    !view.card && `On screen: ${view.screen}`, view.frames > 1 && `frame ${view.frame + 1} of ${view.frames}`, time,
    view.voting && "voting is open",
  ].filter(part => part).join(" · "));
  put("#cue", view.cue);
  put("#next-cue", view.nextCue && `${soon}: ${view.nextCue}`);
  put("#next", view.card && view.waits ? "Start" : "Next");
  put("#pause", view.paused ? "Play" : "Pause");
  $("#transport").hidden = view.frames === 1;
  $("#frame").max = view.frames - 1;
  if (!$("#frame").matches(":active")) $("#frame").value = view.frame;
  $("#trial").max = view.trials;
  $("#warnings").replaceChildren(...view.warnings.map(warning => make("li", {}, warning)));

  const present = view.viewers.filter(viewer => viewer.present);
  const isDone = viewer => !view.card && viewer.answered === view.owed;
  put("#count", `${present.length} of ${view.viewers.length} joined`
    + (view.card ? "" : `; ${present.filter(isDone).length} of them have answered`));
  $("#viewers").replaceChildren(...view.viewers.map(viewer => make(
    "div", { className: `${viewer.present ? "present" : ""} ${isDone(viewer) ? "done" : ""}` },
    viewer.viewer,
    make("small", {}, `${viewer.code.slice(0, 4)}-${viewer.code.slice(4)} · `
      + (!viewer.present ? "away" : view.card ? "joined" : `${viewer.answered} of ${view.owed}`)))));
}

async function order(action, value = 0) {
  await call("desk", secret(), { action, value });
  await refresh();
}

// The second click of a double click would end the phase that the first began.
$("#next").onclick = event => event.detail < 2 && order("next", view.step);
$("#pause").onclick = () => order(view.paused ? "play" : "pause");
$("#replay").onclick = () => order("trial", view.trial);
$("#back").onclick = () => order("frame", --view.frame);
$("#on").onclick = () => order("frame", ++view.frame);
$("#frame").oninput = event => order("frame", Number(event.target.value));
$("#jump").onsubmit = event => {
  event.preventDefault();
  order("trial", Number($("#trial").value));
};

for (; ; await sleep(250)) await refresh();
