"""The formats of fieldwork, transcription and scripture."""
