// One firewall rule as fields: the values of its properties, in a fixed order. An empty one is left at its default.
#pragma once
#include "action.h"
#include <netfw.h>

Text authored_rule(const Rows *row);  // Empty if the row must not become a rule.
Text rule_values(IUnknown *rule);
Text rule_name(IUnknown *rule);
HRESULT fill_rule(IUnknown *rule, Text values);
