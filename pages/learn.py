from qde.ui import learn, shell

learn.lessons(arrived=shell.open_page("learn"))
