"""Tables as files, in the format that the name's suffix asks for."""
