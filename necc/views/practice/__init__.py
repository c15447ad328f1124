"""The Practice page. `judges` pose and judge the exercises, and `sheets` present them."""
