"""Problems about given machines and regexes: was the construction carried out, and is a worksheet right?"""
