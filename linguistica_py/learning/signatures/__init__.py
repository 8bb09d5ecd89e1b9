"""The search for a short description: candidates, their ranking by EM, the ledger and the steps."""
