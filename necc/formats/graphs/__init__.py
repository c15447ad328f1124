"""The file formats of graph tools: DOT, GML, GraphML, GEXF, node-link JSON, SNDlib and DIMACS."""
