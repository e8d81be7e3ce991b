import "./bridge.ts";
import "../../../vscode/webview/graph/graph.ts";
