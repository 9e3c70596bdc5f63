from qde.ui import learn, shell

learn.show(arrived=shell.open_page("learn"))
