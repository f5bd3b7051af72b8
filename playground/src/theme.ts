/** The page follows the system until the button is pressed. The button names the other theme. */
export function setUpTheme(button: HTMLElement): void {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const isDark = (): boolean => (dataset.theme ? dataset.theme === "dark" : system.matches);
  function label(): void {
    button.textContent = isDark() ? "Light" : "Dark";
  }
  button.onclick = () => {
    dataset.theme = isDark() ? "light" : "dark";
    label();
  };
  system.onchange = label;
  label();
}
