from . import download, workbooks
