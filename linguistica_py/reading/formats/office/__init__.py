"""Archives, and the documents and spreadsheets that are archives inside."""
