"""Parts that know nothing of scenarios or runs: the theme, icons, labels, forms and actions."""
