\ Writes glossary.txt for the Cerberus Forth: `gforth doglos.4th` on a card.

INCLUDE glosgen.4th

S" kernl80a.4th" GLOSS-PACKAGE
S" kernl80b.4th" GLOSS-PACKAGE
S" kernl80c.4th" GLOSS-PACKAGE
S" extend80.4th" GLOSS-PACKAGE
S" editor.4th"   GLOSS-PACKAGE
S" asmz80.4th"   GLOSS-PACKAGE  S" asmwords.txt" GLOSS-MORE

\ These load on demand.
S" double.4th"   GLOSS-PACKAGE
S" string.4th"   GLOSS-PACKAGE
S" tools.4th"    GLOSS-PACKAGE
S" locals.4th"   GLOSS-PACKAGE
S" memory.4th"   GLOSS-PACKAGE
S" facility.4th" GLOSS-PACKAGE
S" float.4th"    GLOSS-PACKAGE
S" file.4th"     GLOSS-PACKAGE  \ on CP/M only

S" glossary.txt" SAVE-GLOSSARY  BYE
