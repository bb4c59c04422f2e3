export const INSPECTOR_CSS = `
* { box-sizing: border-box }
.outline { margin: 0; padding: 0; border: 0; background: #6c8cff40; outline: 1px solid #3451d1; pointer-events: none }
aside {
  display: grid; grid-template: auto minmax(0, 1fr) / repeat(3, minmax(0, 1fr)); inset: auto 0 0;
  width: 100%; height: min(17rem, 45vh); margin: 0; padding: 0; border: 0; color-scheme: dark;
  background: #171a22; color: #e7eaf0; font: 12px/1.6 ui-monospace, monospace; direction: ltr;
}
header { display: flex; grid-column: 1 / -1; gap: 1em; align-items: center; padding: .5em 1em; border-bottom: 1px solid #333a48 }
code { flex: 1; color: #b4c3ff; font: inherit; font-size: 14px; user-select: all }
button { min-height: 24px; padding: 0 .8em; border: 0; border-radius: 4px; background: #2b3140; color: inherit; font: inherit; cursor: pointer }
[aria-pressed=true], .tree [aria-current=true] { background: #3451d1; color: #fff }
section { padding: .5em 1em; overflow: auto; border-right: 1px solid #333a48 }
h2 { margin: 0 0 .3em; color: #a2abbc; font: 600 11px/2 system-ui; text-transform: uppercase }
.tree button { display: block; width: 100%; text-align: start; white-space: nowrap }
.tree [aria-current=false] { background: none }
dl { display: grid; grid-template-columns: auto 1fr; gap: 0 1em; margin: 0 }
dt { color: #a2abbc }
dd, pre { margin: 0; overflow-wrap: anywhere; white-space: pre-wrap }
summary { overflow: hidden; line-height: 24px; text-overflow: ellipsis; white-space: nowrap; cursor: pointer }
`;
