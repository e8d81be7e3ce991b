import * as vscode from "vscode";

/** Whether solvers may run. If not, it tells the user that `feature` is off, and why. */
export function isTrusted(feature: string): boolean {
  if (!vscode.workspace.isTrusted) void offerTrust(feature);
  return vscode.workspace.isTrusted;
}

async function offerTrust(feature: string): Promise<void> {
  const message = `${feature} is off in Restricted Mode, because a program's #script can run any code.`;
  if (await vscode.window.showWarningMessage(message, "Manage Workspace Trust")) {
    await vscode.commands.executeCommand("workbench.trust.manage");
  }
}
