/* Checks the estimates that come back against the known motion, and reports what it found. */
#ifndef JUDGE_H
#define JUDGE_H

#include "mavlink.h"

void judge_odometry(struct message *message, uint64_t now_us);
void judge_attitude(struct message *message, uint64_t now_us);

/* Sends the findings since the last report as NAMED_VALUE_FLOAT; nothing if no estimate came. */
void send_findings(uint64_t time_us);

#endif
