#!/bin/sh
# usage: mpirun-here.sh MPIEXEC RANKS PROGRAM [ARGUMENT...]
#
# Starts any number of ranks on this machine alone, as any user and in a container too. The settings are those of
# Open MPI 4 and 5, and of MPICH. Each ignores the others'.
set -eu

export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
export OMPI_MCA_hwloc_base_binding_policy=none PRTE_MCA_hwloc_default_binding_policy=none
export OMPI_MCA_mpi_yield_when_idle=1
# Shared memory only, with no remote shell and no reading of another process, which containers forbid.
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none
export OMPI_MCA_plm=isolated OMPI_MCA_oob_tcp_if_include=lo
export HYDRA_LAUNCHER=fork UCX_TLS=self,sysv

launcher=$1 ranks=$2
shift 2
exec "$launcher" -n "$ranks" "$@" </dev/null
