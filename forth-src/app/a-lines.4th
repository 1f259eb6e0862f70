\ The CP/M kernel's buffers, which an application has only if it uses them.

| CREATE APP-TIB ( -- addr )  /TIB SCRATCH
| CREATE APP-LONG-LINE ( -- addr )  $100 SCRATCH
