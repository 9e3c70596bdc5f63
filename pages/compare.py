from qde.ui import shell

shell.open_page("compare")
