"""An exhaustive search for an MDS code over one field, which can prove that there is none."""
