/** The page's one style sheet. It passes through `tag` as text, so it holds no quote, `&` or angle bracket. */
export const STYLE = `
body { font: 14px/1.45 system-ui, sans-serif; margin: 24px; color: #1c2330; background: #fff }
h2 { border-bottom: 2px solid #1c2330; margin-top: 40px }
h3 { margin: 0 0 8px }
a { color: #0b57c2 }
article { display: flex; flex-wrap: wrap; gap: 24px; padding: 20px 8px; border-top: 1px solid #d5d9e0 }
article:target { background: #fffbe6 }
.facts { flex: 1 1 380px; min-width: 0; overflow-wrap: anywhere }
.map, .picture { max-width: 100%; overflow: auto }
table { border-collapse: collapse; margin: 8px 0 }
td, th { text-align: left; vertical-align: top; padding: 2px 14px 2px 0 }
th, td:first-child, td:nth-child(2) { white-space: nowrap }
code, pre { font-size: 12px; white-space: pre-wrap }
figure { margin: 8px 0 }
summary { cursor: pointer }
.problem { color: #c01616 }
.blocked, .note, figcaption { color: #667085 }
svg text { white-space: pre }
.face { fill: #f0f0f0 }
.title { fill: #2f6fc4 }
.edge { fill: none; stroke: #a0a0a0 }
.field { fill: #fff; stroke: #8a8a8a }
.button { fill: #fdfdfd; stroke: #adadad }
.default { fill: #fdfdfd; stroke: #0078d7 }
.progress { fill: #06b025 }
.sign { fill: none; stroke: #222; stroke-width: 1.5 }
.disabled { opacity: .45 }
.clipped { fill: #f002; stroke: #e01010; stroke-width: 2 }
.map rect { fill: #eef3fb; stroke: #5b7bb0 }
.map .entry { stroke-width: 3 }
.map .faulty { fill: #fde8e8; stroke: #c01616 }
.map text { font-size: 12px; text-anchor: middle }
.map path { fill: none; stroke: #5b7bb0 }
`;
