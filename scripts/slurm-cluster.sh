#!/usr/bin/env bash
# Runs a command against a two-node Slurm cluster that lives only as long as it.
#
#   scripts/slurm-cluster.sh COMMAND [ARGUMENT...]
#
# The cluster has a network namespace of its own, which holds nothing but
# loopback, and keeps its state in a temporary folder. The command finds it
# through SLURM_CONF; beside that file, NODE.pid names each node's slurmd.
set -euo pipefail
PATH=$PATH:/usr/sbin:/sbin

fail() {
	echo "slurm-cluster.sh: $*" >&2
	exit 2
}

# exec keeps the process id, so only this very process can pass for the inside.
if [[ ${SLURM_CLUSTER_INSIDE-} != "$$" ]]; then
	(($# > 0)) || fail "name a command to run, such as sinfo"
	for tool in unshare ip munged slurmctld slurmd sbatch; do
		command -v "$tool" >/dev/null ||
			fail "$tool is missing; apt-get install slurmctld slurmd slurm-client munge iproute2"
	done
	((EUID == 0)) || fail "a network namespace and slurmd need root; use sudo"
	SLURM_CLUSTER_INSIDE=$$ exec unshare --net -- "$BASH" "$0" "$@"
fi
[[ ! /proc/$$/ns/net -ef /proc/$PPID/ns/net ]] || fail "the network namespace is not the script's own"

# Under /tmp whatever TMPDIR says: the path of a socket has to be short.
state=$(mktemp -d /tmp/kspbench-slurm.XXXXXX)
export SLURM_CONF=$state/slurm.conf

# Job steps detach from their slurmd, but nothing leaves the namespace. It was
# made for this script, so the processes in it are those that the script started.
started() {
	pids=()
	for process in /proc/[0-9]*; do
		if [[ $process/ns/net -ef /proc/$$/ns/net && $process != "/proc/$$" ]]; then
			pids+=("${process#/proc/}")
		fi
	done
	((${#pids[@]} > 0))
}

stop() {
	trap '' INT TERM HUP
	disown -a
	for signal in TERM TERM TERM TERM TERM KILL KILL KILL KILL KILL; do
		started || break
		kill -"$signal" "${pids[@]}" 2>/dev/null || true
		sleep 0.4
	done
	rm -rf "$state"
}
trap stop EXIT
trap 'exit 130' INT
trap 'exit 143' TERM HUP

ip link set lo up
# Address look-ups fail on a host whose only address is 127.0.0.1.
ip address add 127.0.0.2/8 dev lo

chmod 755 "$state"
mkdir "$state"/{controller,node1,node2}
(umask 077 && head -c 128 /dev/urandom >"$state/munge.key")

# The time-outs are short so that a lost node or a requeued job is noticed in
# seconds, and the array limit is low so that chains have to be packed.
cat >"$SLURM_CONF" <<EOF
ClusterName=kspbench
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$state/munge.socket,cred_expire=5
StateSaveLocation=$state/controller
SlurmctldPidFile=$state/controller.pid
SlurmdSpoolDir=$state/%n
SlurmdPidFile=$state/%n.pid
SlurmdParameters=config_overrides
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_Core_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
MaxArraySize=4
SlurmdTimeout=10
MessageTimeout=5
KillWait=5
ReturnToService=2
NodeName=DEFAULT CPUs=1 RealMemory=4096
NodeName=node1 NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 Port=17001 Features=first
NodeName=node2 NodeHostname=$(hostname -s) NodeAddr=127.0.0.1 Port=17002 Features=second
PartitionName=main Nodes=ALL Default=YES MaxTime=30
PartitionName=brief Nodes=ALL MaxTime=3
PartitionName=closed Nodes=ALL State=INACTIVE
EOF

munged --foreground --key-file="$state/munge.key" --socket="$state/munge.socket" \
	--pid-file="$state/munge.pid" --seed-file="$state/munge.seed" >"$state/munge.log" 2>&1 &
for _ in {1..50}; do
	[[ -S $state/munge.socket ]] || sleep 0.1
done
slurmctld -D >"$state/controller.log" 2>&1 &
for node in node1 node2; do
	slurmd -D -N "$node" >"$state/$node.log" 2>&1 &
done

deadline=$((SECONDS + 60))
until [[ $(sinfo --noheader --partition=main --states=idle --format=%D 2>/dev/null) == 2 ]]; do
	if ((SECONDS > deadline || $(jobs -pr | wc -l) < 4)); then
		tail -n 20 "$state"/*.log >&2
		fail "the cluster did not come up"
	fi
	sleep 0.2
done

# The command may kill a daemon on purpose, which bash need not announce.
disown -a
# In the background, because bash puts off its traps while a command is in front.
"$@" <&0 &
wait $!
