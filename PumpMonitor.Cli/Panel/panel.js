"use strict";

const $ = selector => document.querySelector(selector);
const all = selector => document.querySelectorAll(selector);

/** The slider that is being moved, which the plant's state must not pull back. */
let held = null;

function showTruth(truth) {
  for (const cell of all("[data-truth]")) {
    const value = truth[cell.dataset.truth];
    cell.textContent = value === null ? "–" : `${value.toFixed(cell.dataset.decimals)} ${cell.dataset.unit}`;
  }
  $("#cavitating").textContent = truth.cavitating ? "yes" : "no";
}

function showSlider(slider) {
  slider.previousElementSibling.value = `${Math.round(slider.value * 100)} %`;
}

function showControls(controls) {
  $("#run").checked = controls.run > 0;
  for (const slider of all("[type=range]")) {
    if (slider !== held) slider.value = controls[slider.name];
    showSlider(slider);
  }
}

function showRelay(className, text) {
  if ($("#relay").textContent !== text) Object.assign($("#relay"), { className, textContent: text });
}

function show(state) {
  if (!$("iframe").src) {
    $("iframe").src = $("#alone").href = state.monitor;
    $("#password").textContent = state.password;
  }
  $("#clock").textContent = `${Math.floor(state.time_s / 60)}:${String(state.time_s % 60).padStart(2, "0")}`;
  if (state.relay_energised) showRelay("energised", "✓ Relay energised");
  else showRelay("dropped", "✕ Relay dropped");
  showTruth(state.truth);
  showControls(state.controls);
}

async function ask(path, method) {
  try {
    const response = await fetch(path, { method });
    show(await response.json());
  } catch {
    showRelay("", "The simulator has stopped");
  }
}

const set = (control, value) => ask(`${control}?to=${value}`, "POST");

async function poll() {
  await ask("state", "GET");
  setTimeout(poll, 500);
}

for (const slider of all("[type=range]")) {
  slider.oninput = () => showSlider(held = slider);
  slider.onchange = () => set(slider.name, slider.value).then(() => held = null);
}
for (const button of all(".faults button")) button.onclick = () => set("fault", button.value);
$("#run").onchange = event => set("run", Number(event.target.checked));
poll();
