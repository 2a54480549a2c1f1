export function EmbedSection() {
  return null;
}
