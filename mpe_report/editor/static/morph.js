// Brings an element into step with new HTML, and leaves the focus, the caret and the scrolling where they are.

/** The field that has the focus keeps what is typed in it, unless `overwrite` is set. */
export function morph(element, html, overwrite = false) {
  const template = document.createElement("template");
  template.innerHTML = html;
  morphChildren(element, template.content, overwrite);
}

const identity = (node) => `${node.nodeName} ${node.dataset?.key ?? ""}`;

function morphChildren(parent, model, overwrite) {
  let old = parent.firstChild;
  for (const wanted of [...model.childNodes]) {
    const match = firstLike(wanted, old);
    if (!match) {
      parent.insertBefore(wanted, old);
      continue;
    }
    while (old !== match) old = removed(old);
    old = old.nextSibling;
    morphNode(match, wanted, overwrite);
  }
  while (old) old = removed(old);
}

/** Only a node with a key is searched for. Any other must come next. */
function firstLike(wanted, from) {
  for (let node = from; node; node = node.nextSibling) {
    if (identity(node) === identity(wanted)) return node;
    if (!wanted.dataset?.key) break;
  }
  return null;
}

function removed(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}

function morphNode(node, wanted, overwrite) {
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (node.nodeValue !== wanted.nodeValue) node.nodeValue = wanted.nodeValue;
    return;
  }
  const { value, checked } = wanted;
  const isControl = node.matches("input, textarea, select");
  const isTyped = node === document.activeElement && node.matches("textarea, [type=text]") && !overwrite;
  const typed = isTyped ? node.value : null;
  for (const { name } of [...node.attributes]) if (!wanted.hasAttribute(name)) node.removeAttribute(name);
  for (const { name, value } of wanted.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  morphChildren(node, wanted, overwrite);
  if (!isControl || node.type === "file") return;
  if (node.value !== (typed ?? value)) node.value = typed ?? value;
  if (checked !== undefined) node.checked = checked;
}
