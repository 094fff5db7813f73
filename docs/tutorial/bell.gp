# The plot of the tutorial, from what its third program prints. Usage: gnuplot -c bell.gp DATA bell.svg

set terminal svg size 720, 400 font "DejaVu Sans,13" background "white" noenhanced
set output ARG2
set xlabel "bin k"
set ylabel "size of the bin"
set key left bottom reverse Left
set grid linecolor rgb "#d8d8d8" linetype 1
set border 3
set tics nomirror
set logscale y
set format y "1e%T"
set ytics 1e-80, 1e20
unset mytics
set xtics 4
set xrange [0 : 32]
set yrange [1e-80 : 1e4]

plot cos(pi * x / 64) ** 56 linecolor rgb "#888888" title "cos(πk / 64)^56", \
     ARG1 using 1:2 with points pointtype 7 pointsize 0.6 linecolor rgb "#0072b2" title "exact samples", \
     ARG1 using 1:3 with points pointtype 6 pointsize 1.1 linecolor rgb "#d55e00" title "rounded samples"
