# Public files that the catalogue does not list. Under each repository and commit stand a file's
# place in the test data, and its path there.
AliDev-ir/Iran-TSP-Simulated-Annealing/0c560118b007f5ecaef9bd58e25d523b00657053:
  cases/real/distances.xlsx: distances.xlsx
Draka46/2-Opt/50121bf10c53bb20ded039072da09d0e2518ab80:
  cases/real/XQF131.tsp: XQF131.tsp
ScheduleOpt/benchmarks/79f0edc1a2e95ed0e3cc105e79a6d03910a6d091:
  data/flowshop/layouts/ta001-pairs.txt: permutation flowshop/instances/Taillard1993/tfs001.txt
  data/jobshop/layouts/la01.json: jobshop/instances/json/la01.json
TimefoldAI/timefold-solver-benchmarks/2199c4e6f8b6342d1be183ee3de060424b8cbd9a:
  data/flowshop/layouts/ta001-five-numbers.txt: data/flowshop/import/taillard93/Ta001.txt
dwave-examples/flow-shop-scheduling/03f31358034e545dde1b41b29f787da83fdc4947:
  data/flowshop/layouts/flowshop1.txt: input/flowshop1.txt
  data/flowshop/layouts/tai20_5.txt: input/tai20_5.txt
hfawaz/dl-4-tsc/e0233efd886df8c6ca18e6f1b545d15aaf423627:
  cases/real/results-mts.csv: results/results-mts.csv
  cases/real/results-uea-avg-std.csv: results/results-uea-avg-std.csv
i-Rohan/Simulated_Annealing_TSP/e8b9b2835a26fe29f3a87c00126653bd7a1998a5:
  cases/real/wi29.tsp: wi29.tsp
jMetal/SAES/97e152b8c07e846e5cbbd7cbe8874e486e5752ef:
  cases/real/swarmIntelligence.csv: notebooks/swarmIntelligence.csv
librallu/dogs-pfsp/7bf5d386c0de2b95dbfc70d5e6407cdc0f54c2b2:
  cases/real/flowtime_taillard_reference.csv: experiments/flowtime_taillard_reference.csv
  cases/real/vfr_large_ARPD.csv: experiments/vfr_large_ARPD.csv
  data/flowshop/layouts/VFR10_5_1-bare.txt: insts/Small/VFR10_5_1_Gap.txt
  data/flowshop/layouts/ta001-bare.txt: insts/Taillard/tai20_5_0.txt
  data/flowshop/taillard/ta001.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_5_0.sol
  data/flowshop/taillard/ta002.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_5_1.sol
  data/flowshop/taillard/ta003.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_5_2.sol
  data/flowshop/taillard/ta004.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_5_3.sol
  data/flowshop/taillard/ta005.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_5_4.sol
  data/flowshop/taillard/ta006.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_5_5.sol
  data/flowshop/taillard/ta007.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_5_6.sol
  data/flowshop/taillard/ta008.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_5_7.sol
  data/flowshop/taillard/ta009.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_5_8.sol
  data/flowshop/taillard/ta010.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_5_9.sol
  data/flowshop/taillard/ta011.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_10_0.sol
  data/flowshop/taillard/ta013.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_10_2.sol
  data/flowshop/taillard/ta014.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_10_3.sol
  data/flowshop/taillard/ta016.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_10_5.sol
  data/flowshop/taillard/ta017.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_10_6.sol
  data/flowshop/taillard/ta019.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_10_8.sol
  data/flowshop/taillard/ta020.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_10_9.sol
  data/flowshop/taillard/ta022.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA20_20_1.sol
  data/flowshop/taillard/ta023.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA20_20_2.sol
  data/flowshop/taillard/ta025.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA20_20_4.sol
  data/flowshop/taillard/ta026.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA20_20_5.sol
  data/flowshop/taillard/ta028.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_20_7.sol
  data/flowshop/taillard/ta029.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA20_20_8.sol
  data/flowshop/taillard/ta031.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_5_0.sol
  data/flowshop/taillard/ta032.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_5_1.sol
  data/flowshop/taillard/ta034.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_5_3.sol
  data/flowshop/taillard/ta035.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_5_4.sol
  data/flowshop/taillard/ta037.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_5_6.sol
  data/flowshop/taillard/ta038.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_5_7.sol
  data/flowshop/taillard/ta040.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_5_9.sol
  data/flowshop/taillard/ta041.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_10_0.sol
  data/flowshop/taillard/ta043.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_10_2.sol
  data/flowshop/taillard/ta044.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_10_3.sol
  data/flowshop/taillard/ta046.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_10_5.sol
  data/flowshop/taillard/ta047.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_10_6.sol
  data/flowshop/taillard/ta049.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_10_8.sol
  data/flowshop/taillard/ta050.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA50_10_9.sol
  data/flowshop/taillard/ta052.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA50_20_1.sol
  data/flowshop/taillard/ta053.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA50_20_2.sol
  data/flowshop/taillard/ta055.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA50_20_4.sol
  data/flowshop/taillard/ta056.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA50_20_5.sol
  data/flowshop/taillard/ta058.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA50_20_7.sol
  data/flowshop/taillard/ta059.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA50_20_8.sol
  data/flowshop/taillard/ta061.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_5_0.sol
  data/flowshop/taillard/ta062.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_5_1.sol
  data/flowshop/taillard/ta064.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_5_3.sol
  data/flowshop/taillard/ta065.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_5_4.sol
  data/flowshop/taillard/ta067.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_5_6.sol
  data/flowshop/taillard/ta068.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_5_7.sol
  data/flowshop/taillard/ta070.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_5_9.sol
  data/flowshop/taillard/ta071.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_10_0.sol
  data/flowshop/taillard/ta073.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_10_2.sol
  data/flowshop/taillard/ta074.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_10_3.sol
  data/flowshop/taillard/ta076.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_10_5.sol
  data/flowshop/taillard/ta077.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_10_6.sol
  data/flowshop/taillard/ta079.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_10_8.sol
  data/flowshop/taillard/ta080.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_10_9.sol
  data/flowshop/taillard/ta082.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_20_1.sol
  data/flowshop/taillard/ta083.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_20_2.sol
  data/flowshop/taillard/ta085.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA100_20_4.sol
  data/flowshop/taillard/ta086.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA100_20_5.sol
  data/flowshop/taillard/ta088.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA100_20_7.sol
  data/flowshop/taillard/ta089.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_TA100_20_8.sol
  data/flowshop/taillard/ta091.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_10_0.sol
  data/flowshop/taillard/ta092.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_10_1.sol
  data/flowshop/taillard/ta094.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_10_3.sol
  data/flowshop/taillard/ta095.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_10_4.sol
  data/flowshop/taillard/ta097.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_10_6.sol
  data/flowshop/taillard/ta098.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_10_7.sol
  data/flowshop/taillard/ta100.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_10_9.sol
  data/flowshop/taillard/ta101.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_20_0.sol
  data/flowshop/taillard/ta103.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_20_2.sol
  data/flowshop/taillard/ta104.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_20_3.sol
  data/flowshop/taillard/ta106.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_20_5.sol
  data/flowshop/taillard/ta107.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_20_6.sol
  data/flowshop/taillard/ta109.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_20_8.sol
  data/flowshop/taillard/ta110.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA200_20_9.sol
  data/flowshop/taillard/ta111.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA500_20_0.sol
  data/flowshop/taillard/ta112.sol: experiments/taillard_makespan_2021_07_29/solver_results/IBS_bi_min_gap_TA500_20_1.sol
  data/flowshop/vrf/VFR100_20_1.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_20_1.sol
  data/flowshop/vrf/VFR100_20_10.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_20_10.sol
  data/flowshop/vrf/VFR100_20_2.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_20_2.sol
  data/flowshop/vrf/VFR100_20_4.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_20_4.sol
  data/flowshop/vrf/VFR100_20_5.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_20_5.sol
  data/flowshop/vrf/VFR100_20_7.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_20_7.sol
  data/flowshop/vrf/VFR100_20_8.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_20_8.sol
  data/flowshop/vrf/VFR100_40_1.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_40_1.sol
  data/flowshop/vrf/VFR100_40_10.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_40_10.sol
  data/flowshop/vrf/VFR100_40_3.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_40_3.sol
  data/flowshop/vrf/VFR100_40_4.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_40_4.sol
  data/flowshop/vrf/VFR100_40_6.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_40_6.sol
  data/flowshop/vrf/VFR100_40_7.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_40_7.sol
  data/flowshop/vrf/VFR100_40_9.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_40_9.sol
  data/flowshop/vrf/VFR100_60_2.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_60_2.sol
  data/flowshop/vrf/VFR100_60_3.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_60_3.sol
  data/flowshop/vrf/VFR100_60_5.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_60_5.sol
  data/flowshop/vrf/VFR100_60_6.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_60_6.sol
  data/flowshop/vrf/VFR100_60_8.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_60_8.sol
  data/flowshop/vrf/VFR100_60_9.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR100_60_9.sol
  data/flowshop/vrf/VFR200_20_1.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR200_20_1.sol
  data/flowshop/vrf/VFR200_20_10.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR200_20_10.sol
  data/flowshop/vrf/VFR200_20_2.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR200_20_2.sol
  data/flowshop/vrf/VFR200_20_4.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR200_20_4.sol
  data/flowshop/vrf/VFR200_20_5.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_20_5.sol
  data/flowshop/vrf/VFR200_20_7.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_20_7.sol
  data/flowshop/vrf/VFR200_20_8.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR200_20_8.sol
  data/flowshop/vrf/VFR200_40_1.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_40_1.sol
  data/flowshop/vrf/VFR200_40_10.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_40_10.sol
  data/flowshop/vrf/VFR200_40_3.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_40_3.sol
  data/flowshop/vrf/VFR200_40_4.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_40_4.sol
  data/flowshop/vrf/VFR200_40_6.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_40_6.sol
  data/flowshop/vrf/VFR200_40_7.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_40_7.sol
  data/flowshop/vrf/VFR200_40_9.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_40_9.sol
  data/flowshop/vrf/VFR200_60_2.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_60_2.sol
  data/flowshop/vrf/VFR200_60_3.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_60_3.sol
  data/flowshop/vrf/VFR200_60_5.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_60_5.sol
  data/flowshop/vrf/VFR200_60_6.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_60_6.sol
  data/flowshop/vrf/VFR200_60_8.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_60_8.sol
  data/flowshop/vrf/VFR200_60_9.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR200_60_9.sol
  data/flowshop/vrf/VFR300_20_1.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR300_20_1.sol
  data/flowshop/vrf/VFR300_20_10.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR300_20_10.sol
  data/flowshop/vrf/VFR300_20_2.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR300_20_2.sol
  data/flowshop/vrf/VFR300_20_4.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR300_20_4.sol
  data/flowshop/vrf/VFR300_20_5.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR300_20_5.sol
  data/flowshop/vrf/VFR300_20_7.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR300_20_7.sol
  data/flowshop/vrf/VFR300_20_8.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR300_20_8.sol
  data/flowshop/vrf/VFR300_40_1.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_40_1.sol
  data/flowshop/vrf/VFR300_40_10.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_40_10.sol
  data/flowshop/vrf/VFR300_40_3.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_40_3.sol
  data/flowshop/vrf/VFR300_40_4.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_40_4.sol
  data/flowshop/vrf/VFR300_40_6.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_40_6.sol
  data/flowshop/vrf/VFR300_40_7.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_40_7.sol
  data/flowshop/vrf/VFR300_40_9.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_40_9.sol
  data/flowshop/vrf/VFR300_60_2.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_60_2.sol
  data/flowshop/vrf/VFR300_60_3.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_60_3.sol
  data/flowshop/vrf/VFR300_60_5.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_60_5.sol
  data/flowshop/vrf/VFR300_60_6.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_60_6.sol
  data/flowshop/vrf/VFR300_60_8.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_60_8.sol
  data/flowshop/vrf/VFR300_60_9.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR300_60_9.sol
  data/flowshop/vrf/VFR800_20_1.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_gap_VFR800_20_1.sol
  data/flowshop/vrf/VFR800_60_1.sol: experiments/vfr_large_makespan_2021_07_29/solver_results/IBS_bi_min_walpha_VFR800_60_1.sol
mirkobunse/critdd/0d5422d6e10a69f2a2da2252d59de9e959caa19e:
  cases/real/2d_example.csv: docs/source/2d_example.csv
plotly/datasets/0c447c47b757ad74edecab31f0d72f849d2e67c2:
  cases/real/us-cities-top-1k.csv: us-cities-top-1k.csv
rhgrant10/tsplib95/57e73472ac2bdf64562b0c1cafa058395591da0a:
  data/tsplib/linhp318.tsp: archives/problems/tsp/linhp318.tsp
thomasWeise/jsspInstancesAndResults/29a50db4b0e9b83469f1d262fe6a1d27f2991135:
  data/jobshop/layouts/jobshop1.txt: data-raw/instance-data/instance_data_orlib.txt
  data/jobshop/layouts/tai15_15.txt: data-raw/instance-data/taillard/tai015_15.txt
timgluz/teeline/cd06a10956dad4120366972b1a1d584fa3957f55:
  cases/real/baseline-solvers.tsv: bench/baseline-solvers.tsv
