\ What nothing changes is a constant, and what nothing reads is not stored.
1234 VALUE FIXED  VARIABLE UNREAD  DEFER SHOW  ' U. IS SHOW
: MAIN  KEY UNREAD !  FIXED SHOW ;
\ ? keys a
\ ? memory lacks FIXED
\ ? memory lacks UNREAD
\ ? memory lacks execute
