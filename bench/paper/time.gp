# Draws the times from time.tsv in the current directory. Usage: GNUPLOT_LIB=PATH gnuplot PATH/time.gp

load "style.gp"

set output "time.svg"
set title "Time on one thread, φ = 0"
set ylabel "seconds"
set logscale y
set format y "10^{%T}"
plot "time.tsv" using "log2n":"sliced" with linespoints linetype 1 title "sliced, (K, L) = (3, 3)", \
     "" using "log2n":"fftw_double" with linespoints linetype 2 title "FFTW, double", \
     "" using "log2n":"fftw_float" with linespoints linetype 3 title "FFTW, float", \
     "" using "log2n":"one_ntt" with linespoints linetype 4 title "one 32-bit NTT"

# A stack is drawn from its top down, each box in front of the one before.
set output "breakdown.svg"
set title "Time by stage, (K, L) = (3, 3), φ = 0"
set ylabel "share of the time (%)"
unset logscale y
set format y "%g"
set yrange [0:100]
set offsets 0.2, 0.2, 0, 0
set style fill solid border linecolor rgb "white"
set boxwidth 0.75
unset grid
series = "conversion chirp_product split recombination spectrum_product ntt"
labels = "'conversion' 'products with the chirp' 'splitting' 'CRT and summation' 'products of spectra' 'NTTs'"
types = "8 6 7 4 3 5"
plot for [i = 1:words(series)] "time.tsv" using "log2n":(sum [j = i:words(series)] column(word(series, j))) \
     with boxes linetype int(word(types, i)) title word(labels, i)
