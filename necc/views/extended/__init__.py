"""The Extended page: imaginary channels, each channel's kernel, and M̃ = B̃(I − K)⁻¹."""
