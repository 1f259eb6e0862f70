\ Tests of Firth's words. Load f-tester.4th first.

testing The stacks
T{ 300 dup -> 300 300 }T  T{ 300 600 drop -> 300 }T
T{ 300 600 swap -> 600 300 }T  T{ 300 600 over -> 300 600 300 }T
T{ 1 2 300 rot -> 2 300 1 }T  T{ 1 2 300 -rot -> 300 1 2 }T
T{ 0 ?dup -> 0 }T  T{ 256 ?dup -> 256 256 }T  T{ 1 noop -> 1 }T
T{ 1 300 nip -> 300 }T  T{ 1 300 tuck -> 300 1 300 }T
T{ 1 300 2dup -> 1 300 1 300 }T  T{ 1 2 3 2drop -> 1 }T
: aside ( x1 x2 -- x2 x1 x2 )  >r r@ swap r> ;
T{ 1 300 aside -> 300 1 300 }T
T{ sp@ 7 sp@ nip - -> 4 }T  T{ sp@ -> sp0 @ }T
: cut ( -- 1 2 )  1 2 sp@ >r 3 4 r> sp! ;
T{ cut -> 1 2 }T
: leap ( -- 1 )  1 r0 rsp! ;
T{ leap -> 1 }T

testing Arithmetic
T{ 255 1 + -> 256 }T  T{ 32767 1 + -> -32768 }T  T{ 256 1 - -> 255 }T
T{ 3 5 - -> -2 }T  T{ 123 -45 * -> -5535 }T  T{ 256 256 * -> 0 }T
T{ 47 5 / -> 9 }T  T{ -47 5 / -> -9 }T  T{ 47 -5 / -> -9 }T
T{ 47 5 mod -> 2 }T  T{ -47 5 mod -> -2 }T  T{ 30000 700 /mod -> 600 42 }T
T{ 1000 1000 u* -> 16960 15 }T  T{ -1 -1 u* -> 1 -2 }T
T{ -1 10 u/mod -> 5 6553 }T
T{ 256 negate -> -256 }T  T{ -300 abs 300 abs -> 300 300 }T
T{ 255 1+ 256 1- 254 2+ -> 256 255 256 }T
T{ 200 2* -> 400 }T  T{ 513 2/ -> 256 }T  T{ -4 2/ -> -2 }T

testing Logic and comparisons
hex
T{ F0F 3C3C and -> C0C }T  T{ F0F 3C3C or -> 3F3F }T
T{ F0F 3C3C xor -> 3333 }T  T{ F0F invert -> F0F0 }T
T{ 81 4 lshift -> 810 }T  T{ 8100 9 rshift -> 40 }T  T{ 1 10 lshift -> 0 }T
decimal
T{ true false -> 1 0 }T  T{ 0 0= 256 0= -> 1 0 }T  T{ 0 0<> 256 0<> -> 0 1 }T
T{ -1 0< 0 0< -> 1 0 }T  T{ 1 0> 0 0> -32768 0> -> 1 0 0 }T
T{ 7 7 = 7 263 = -> 1 0 }T  T{ 7 7 <> 7 263 <> -> 0 1 }T
T{ -32768 32767 < 2 2 < -> 1 0 }T  T{ 32767 -32768 > 2 2 > -> 1 0 }T
T{ 1 -1 u< -1 1 u< -> 1 0 }T

testing Memory
variable slot
T{ 513 slot !  slot @  slot c@  slot char+ c@ -> 513 1 2 }T
T{ 255 slot +!  slot @ -> 768 }T  T{ -1 slot c!  slot @ -> 1023 }T
T{ here @  772 ,  5 c,  6 c  here @ over -  swap dup @ swap cell+ @
   -> 4 772 1541 }T
T{ here @  9 allot  here @ swap -  -9 allot -> 9 }T
T{ 3 cells 3 chars -> 6 3 }T
T{ 2 pad c!  pad count -> pad 1+ 2 }T

testing Numbers and tokens
T{ base @  hex base @ decimal -> 10 16 }T  T{ bl -> 32 }T
T{ token walnut nip -> 6 }T  T{ token -417 number -> -417 0 }T
T{ token 41xy number nip -> 2 }T
T{ key Q -> 81 }T  T{ key? -> 0 }T
T{ 1 ( 2 ) 3 \ 4
   -> 1 3 }T

testing Defining words
T{ 300 constant much  much -> 300 }T
T{ create spot  spot -> here @ }T
: triple ( n -- 3n )  dup 2* + ;
T{ 100 triple -> 300 }T  T{ 5 ' triple execute -> 15 }T
T{ token triple find -> latest @ }T  T{ latest @ >cfa -> ' triple }T
T{ token TRIPLE find -> 0 }T
T{ latest @ 2+ c@ LENMASK and -> 6 }T
T{ latest @ hidden  known? triple  latest @ 2+ c@ HIDE and -> 0 HIDE }T
T{ latest @ hidden  known? triple -> 1 }T
: mode ( -- flag )  state @ ; immediate
T{ latest @ 2+ c@ IMMED and -> IMMED }T
: modes ( -- 1 0 )  mode literal  [ mode ] literal ;
T{ modes -> 1 0 }T
: by-hand ( -- 77 )  LIT [ 77 , ] ;
T{ by-hand -> 77 }T
: adder ( n "name" -- )  create ,  does> @ + ;
T{ 40 adder forty+  2 forty+ -> 42 }T
T{ interp 8 -> 8 }T  T{ version 0> -> 1 }T  T{ FUSIONS @ -> ' < }T

testing Control structures
: sign ( n -- -1 | 0 | 1 )
  dup 0< if  drop -1  else  0> if 1 else 0 then endif ;
T{ -9 sign 0 sign 256 sign -> -1 0 1 }T
: halves ( n -- i*n )  begin dup 1 > while  dup 2/  repeat ;
T{ 12 halves -> 12 6 3 1 }T
: past-100 ( n -- n' )  begin  2* dup 100 > until ;
T{ 3 past-100 -> 192 }T
: past-50 ( n -- n' )  begin  dup 50 > if exit then  triple  again ;
T{ 2 past-50 -> 54 }T
: indices ( -- i*n )  258 255 do i loop ;
T{ indices -> 255 256 257 }T
: first-odd ( -- n )  9 4 do  i 1 and if  i unloop exit  then  loop ;
T{ first-odd -> 5 }T
: factorial ( n -- n! )  dup 1 > if  dup 1- recurse *  then ;
T{ 7 factorial -> 5040 }T
: hop ( flag -- i*n )
  ?branch [ here @ 0 , ] 1  branch [ here @ 0 , here @ rot ! ] 2
  [ here @ swap ! ] ;
T{ 1 hop 0 hop -> 1 2 }T
T{ 1 1 intp_stop ! 2
   -> 1 }T
: abandon ( -- 1 )  1 quit 2 ;
T{ abandon 3 -> 1 3 }T

testing Output takes its operands
: greet ( -- )  ." hello" ;
T{ 1 -5 . 5 u. 42 emit space cr greet .s words -> 1 }T
T{ 0 pad c!  1 pad print  pad 0 type -> 1 }T

testing The words that a small Firth lacks
known? leave constant roomy
roomy only-if  T{ 1 2 >= 2 2 >= 2 2 <= 3 2 <= -> 0 1 1 0 }T
roomy only-if  T{ 30000 3 4 */  -7 100 3 */ -> 22500 -233 }T
roomy only-if  T{ 1 500 6 u.r -> 1 }T
roomy only-if  T{ s" fig" swap c@ -> 3 102 }T
roomy only-if  : downs ( -- i*n )  0 6 do i -3 +loop ;
roomy only-if  T{ downs -> 6 3 0 }T
roomy only-if  : few ( -- i*n )  9 0 do  i 2 = if leave then  i  loop ;
roomy only-if  T{ few -> 0 1 }T
