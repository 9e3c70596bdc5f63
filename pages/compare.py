from qde.ui import shell
from qde.ui.compare import page

page.show(arrived=shell.open_page("compare"))
