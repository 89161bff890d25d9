NAME seqmatch
ROWS
 N cost
 E r0
 E r1
 E r2
 E r3
 E r4
 E r5
 E r6
 E r7
 E r8
 E r9
 E r10
 E r11
 E r12
 E r13
 E r14
 E r15
 L r16
 L r17
 L r18
 L r19
 L r20
 L r21
 L r22
 L r23
 L r24
 L r25
 L r26
 L r27
 L r28
 L r29
 L r30
 L r31
 L r32
 L r33
 L r34
 L r35
 L r36
 L r37
 L r38
 L r39
 L r40
 L r41
 L r42
 L r43
 L r44
 L r45
 L r46
 L r47
 L r48
 L r49
 L r50
 L r51
 L r52
 L r53
 L r54
 L r55
 L r56
 L r57
 L r58
 L r59
 L r60
 L r61
 L r62
 L r63
 L r64
 L r65
 L r66
 L r67
 L r68
 L r69
 L r70
 L r71
 L r72
 L r73
 L r74
 L r75
 L r76
 L r77
 L r78
 L r79
 L r80
 L r81
 L r82
 L r83
 L r84
 L r85
 L r86
 L r87
 L r88
 L r89
 L r90
COLUMNS
    MARKER 'MARKER' 'INTORG'
    x_0_0_0 cost 7.75
    x_0_0_0 r0 1
    x_0_0_0 r16 1
    x_0_0_0 r35 -1
    x_0_idle_0 cost 0.0
    x_0_idle_0 r0 1
    x_0_idle_0 r17 1
    x_0_idle_0 r36 -1
    x_1_idle_0 cost 0.0
    x_1_idle_0 r1 1
    x_1_idle_0 r17 1
    x_0_0_1 cost 15.25
    x_0_0_1 r2 1
    x_0_0_1 r18 1
    x_0_0_1 r37 -1
    x_0_0_1 r63 -1
    x_0_idle_1 cost 0.0
    x_0_idle_1 r2 1
    x_0_idle_1 r19 1
    x_0_idle_1 r38 -1
    x_0_idle_1 r64 -1
    x_1_0_1 cost 5.0
    x_1_0_1 r3 1
    x_1_0_1 r18 1
    x_1_0_1 r39 -1
    x_0_0_2 cost 15.125
    x_0_0_2 r4 1
    x_0_0_2 r20 1
    x_0_0_2 r40 -1
    x_0_0_2 r65 -1
    x_0_idle_2 cost 0.0
    x_0_idle_2 r4 1
    x_0_idle_2 r21 1
    x_0_idle_2 r41 -1
    x_0_idle_2 r66 -1
    x_1_0_2 cost 5.0
    x_1_0_2 r5 1
    x_1_0_2 r20 1
    x_1_0_2 r42 -1
    x_1_0_2 r67 -1
    x_1_idle_2 cost 0.0
    x_1_idle_2 r5 1
    x_1_idle_2 r21 1
    x_1_idle_2 r43 -1
    x_0_0_3 cost 7.625
    x_0_0_3 r6 1
    x_0_0_3 r22 1
    x_0_0_3 r44 -1
    x_0_0_3 r68 -1
    x_0_1_3 cost 3.0
    x_0_1_3 r6 1
    x_0_1_3 r23 1
    x_0_1_3 r45 -1
    x_0_idle_3 cost 0.0
    x_0_idle_3 r6 1
    x_0_idle_3 r24 1
    x_0_idle_3 r46 -1
    x_0_idle_3 r69 -1
    x_1_0_3 cost 2.5
    x_1_0_3 r7 1
    x_1_0_3 r22 1
    x_1_0_3 r47 -1
    x_1_0_3 r70 -1
    x_1_1_3 cost 1.75
    x_1_1_3 r7 1
    x_1_1_3 r23 1
    x_1_1_3 r48 -1
    x_1_idle_3 cost 0.0
    x_1_idle_3 r7 1
    x_1_idle_3 r24 1
    x_1_idle_3 r49 -1
    x_1_idle_3 r71 -1
    x_0_0_4 cost 7.75
    x_0_0_4 r8 1
    x_0_0_4 r25 1
    x_0_0_4 r50 -1
    x_0_0_4 r72 -1
    x_0_1_4 cost 3.0
    x_0_1_4 r8 1
    x_0_1_4 r26 1
    x_0_1_4 r51 -1
    x_0_1_4 r73 -1
    x_0_idle_4 cost 0.0
    x_0_idle_4 r8 1
    x_0_idle_4 r27 1
    x_0_idle_4 r52 -1
    x_0_idle_4 r74 -1
    x_1_0_4 cost 2.5
    x_1_0_4 r9 1
    x_1_0_4 r25 1
    x_1_0_4 r53 -1
    x_1_0_4 r75 -1
    x_1_1_4 cost 2.5
    x_1_1_4 r9 1
    x_1_1_4 r26 1
    x_1_1_4 r54 -1
    x_1_1_4 r76 -1
    x_1_idle_4 cost 0.0
    x_1_idle_4 r9 1
    x_1_idle_4 r27 1
    x_1_idle_4 r55 -1
    x_1_idle_4 r77 -1
    x_0_0_5 cost 15.25
    x_0_0_5 r10 1
    x_0_0_5 r28 1
    x_0_0_5 r56 -1
    x_0_0_5 r78 -1
    x_0_1_5 cost 6.0
    x_0_1_5 r10 1
    x_0_1_5 r29 1
    x_0_1_5 r79 -1
    x_0_idle_5 cost 0.0
    x_0_idle_5 r10 1
    x_0_idle_5 r30 1
    x_0_idle_5 r57 -1
    x_0_idle_5 r80 -1
    x_1_0_5 cost 5.0
    x_1_0_5 r11 1
    x_1_0_5 r28 1
    x_1_0_5 r58 -1
    x_1_0_5 r81 -1
    x_1_1_5 cost 3.5
    x_1_1_5 r11 1
    x_1_1_5 r29 1
    x_1_1_5 r82 -1
    x_1_idle_5 cost 0.0
    x_1_idle_5 r11 1
    x_1_idle_5 r30 1
    x_1_idle_5 r59 -1
    x_1_idle_5 r83 -1
    x_0_0_6 cost 15.125
    x_0_0_6 r12 1
    x_0_0_6 r31 1
    x_0_0_6 r60 -1
    x_0_0_6 r84 -1
    x_0_idle_6 cost 0.0
    x_0_idle_6 r12 1
    x_0_idle_6 r32 1
    x_0_idle_6 r61 -1
    x_0_idle_6 r85 -1
    x_1_0_6 cost 5.0
    x_1_0_6 r13 1
    x_1_0_6 r31 1
    x_1_0_6 r86 -1
    x_1_idle_6 cost 0.0
    x_1_idle_6 r13 1
    x_1_idle_6 r32 1
    x_1_idle_6 r62 -1
    x_1_idle_6 r87 -1
    x_0_0_7 cost 7.625
    x_0_0_7 r14 1
    x_0_0_7 r33 1
    x_0_0_7 r88 -1
    x_0_idle_7 cost 0.0
    x_0_idle_7 r14 1
    x_0_idle_7 r34 1
    x_0_idle_7 r89 -1
    x_1_idle_7 cost 0.0
    x_1_idle_7 r15 1
    x_1_idle_7 r34 1
    x_1_idle_7 r90 -1
    y_0_0_1 cost -15.0
    y_0_0_1 r35 1
    y_0_0_1 r63 1
    y_0_idle_1 cost -0.0
    y_0_idle_1 r36 1
    y_0_idle_1 r64 1
    y_0_0_2 cost -15.0
    y_0_0_2 r37 1
    y_0_0_2 r65 1
    y_0_idle_2 cost -0.0
    y_0_idle_2 r38 1
    y_0_idle_2 r66 1
    y_1_0_2 cost -5.0
    y_1_0_2 r39 1
    y_1_0_2 r67 1
    y_0_0_3 cost -15.0
    y_0_0_3 r40 1
    y_0_0_3 r68 1
    y_0_idle_3 cost -0.0
    y_0_idle_3 r41 1
    y_0_idle_3 r69 1
    y_1_0_3 cost -5.0
    y_1_0_3 r42 1
    y_1_0_3 r70 1
    y_1_idle_3 cost -0.0
    y_1_idle_3 r43 1
    y_1_idle_3 r71 1
    y_0_0_4 cost -0.0
    y_0_0_4 r44 1
    y_0_0_4 r72 1
    y_0_1_4 cost -0.0
    y_0_1_4 r45 1
    y_0_1_4 r73 1
    y_0_idle_4 cost -0.0
    y_0_idle_4 r46 1
    y_0_idle_4 r74 1
    y_1_0_4 cost -0.0
    y_1_0_4 r47 1
    y_1_0_4 r75 1
    y_1_1_4 cost -0.0
    y_1_1_4 r48 1
    y_1_1_4 r76 1
    y_1_idle_4 cost -0.0
    y_1_idle_4 r49 1
    y_1_idle_4 r77 1
    y_0_0_5 cost -15.0
    y_0_0_5 r50 1
    y_0_0_5 r78 1
    y_0_1_5 cost -6.0
    y_0_1_5 r51 1
    y_0_1_5 r79 1
    y_0_idle_5 cost -0.0
    y_0_idle_5 r52 1
    y_0_idle_5 r80 1
    y_1_0_5 cost -5.0
    y_1_0_5 r53 1
    y_1_0_5 r81 1
    y_1_1_5 cost -2.0
    y_1_1_5 r54 1
    y_1_1_5 r82 1
    y_1_idle_5 cost -0.0
    y_1_idle_5 r55 1
    y_1_idle_5 r83 1
    y_0_0_6 cost -15.0
    y_0_0_6 r56 1
    y_0_0_6 r84 1
    y_0_idle_6 cost -0.0
    y_0_idle_6 r57 1
    y_0_idle_6 r85 1
    y_1_0_6 cost -5.0
    y_1_0_6 r58 1
    y_1_0_6 r86 1
    y_1_idle_6 cost -0.0
    y_1_idle_6 r59 1
    y_1_idle_6 r87 1
    y_0_0_7 cost -15.0
    y_0_0_7 r60 1
    y_0_0_7 r88 1
    y_0_idle_7 cost -0.0
    y_0_idle_7 r61 1
    y_0_idle_7 r89 1
    y_1_idle_7 cost -0.0
    y_1_idle_7 r62 1
    y_1_idle_7 r90 1
    MARKER 'MARKER' 'INTEND'
RHS
    rhs cost 0.0
    rhs r0 1
    rhs r1 1
    rhs r2 1
    rhs r3 1
    rhs r4 1
    rhs r5 1
    rhs r6 1
    rhs r7 1
    rhs r8 1
    rhs r9 1
    rhs r10 1
    rhs r11 1
    rhs r12 1
    rhs r13 1
    rhs r14 1
    rhs r15 1
    rhs r16 1
    rhs r17 1
    rhs r18 1
    rhs r19 1
    rhs r20 1
    rhs r21 1
    rhs r22 1
    rhs r23 2
    rhs r25 1
    rhs r26 2
    rhs r28 1
    rhs r29 2
    rhs r30 1
    rhs r31 1
    rhs r32 1
    rhs r33 1
    rhs r34 1
BOUNDS
 UP bound x_0_0_0 1
 UP bound x_0_idle_0 1
 UP bound x_1_idle_0 1
 UP bound x_0_0_1 1
 UP bound x_0_idle_1 1
 UP bound x_1_0_1 1
 UP bound x_0_0_2 1
 UP bound x_0_idle_2 1
 UP bound x_1_0_2 1
 UP bound x_1_idle_2 1
 UP bound x_0_0_3 1
 UP bound x_0_1_3 1
 UP bound x_0_idle_3 1
 UP bound x_1_0_3 1
 UP bound x_1_1_3 1
 UP bound x_1_idle_3 1
 UP bound x_0_0_4 1
 UP bound x_0_1_4 1
 UP bound x_0_idle_4 1
 UP bound x_1_0_4 1
 UP bound x_1_1_4 1
 UP bound x_1_idle_4 1
 UP bound x_0_0_5 1
 UP bound x_0_1_5 1
 UP bound x_0_idle_5 1
 UP bound x_1_0_5 1
 UP bound x_1_1_5 1
 UP bound x_1_idle_5 1
 UP bound x_0_0_6 1
 UP bound x_0_idle_6 1
 UP bound x_1_0_6 1
 UP bound x_1_idle_6 1
 UP bound x_0_0_7 1
 UP bound x_0_idle_7 1
 UP bound x_1_idle_7 1
 UP bound y_0_0_1 1
 UP bound y_0_idle_1 1
 UP bound y_0_0_2 1
 UP bound y_0_idle_2 1
 UP bound y_1_0_2 1
 UP bound y_0_0_3 1
 UP bound y_0_idle_3 1
 UP bound y_1_0_3 1
 UP bound y_1_idle_3 1
 UP bound y_0_0_4 1
 UP bound y_0_1_4 1
 UP bound y_0_idle_4 1
 UP bound y_1_0_4 1
 UP bound y_1_1_4 1
 UP bound y_1_idle_4 1
 UP bound y_0_0_5 1
 UP bound y_0_1_5 1
 UP bound y_0_idle_5 1
 UP bound y_1_0_5 1
 UP bound y_1_1_5 1
 UP bound y_1_idle_5 1
 UP bound y_0_0_6 1
 UP bound y_0_idle_6 1
 UP bound y_1_0_6 1
 UP bound y_1_idle_6 1
 UP bound y_0_0_7 1
 UP bound y_0_idle_7 1
 UP bound y_1_idle_7 1
ENDATA
