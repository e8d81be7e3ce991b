/** Renews the page's picture in docs/images. */

import { fileURLToPath } from "node:url";
import { startSite } from "./site.ts";
import { shows, Tab } from "./tab.ts";

const site = await startSite();
const tab = new Tab(await site.browser.newPage({ viewport: { width: 1200, height: 640 } }));
await tab.page.goto(`${site.url}#example=tour`);
await tab.ready();
await tab.press("Solve");
await tab.result("Answer sets").locator("svg [data-atom]").first().waitFor();
await shows(tab.result("Answer sets"), /^Optimum found/);
await tab.page.screenshot({
  path: fileURLToPath(new URL("../../../docs/images/browser.png", import.meta.url)),
});
await site.stop();
