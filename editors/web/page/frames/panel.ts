import "./bridge.ts";
import "../../../vscode/webview/panel/panel.ts";
