"""The ways in which rows of text can be laid out. Each module offers readings, and `reading` weighs them."""
