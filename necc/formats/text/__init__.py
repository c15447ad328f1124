"""What people type or keep in spreadsheets: edge lists, tables, matrices, codes and class lists."""
