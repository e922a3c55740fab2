// Runs in the page before Office.js, and plays the Windows host that it talks to.
const { ErrorValue } = require("../../support/formula");
const { ExcelError, createWorkbook } = require("./object-model");

const EXECUTE_BATCH = 93;
const CUSTOM_FUNCTION_EVENT = 33;
const [INVOKE, CANCEL, CANCELABLE] = [1000, 1001, 1];
const TAKES_ERRORS = 4;
const PATH = { global: 1, new: 2, method: 3, property: 4, indexer: 5 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };
const MAX_PAYLOAD = 5_000_000;

/** As the host's arrays reach a script. */
function wrap(value) {
  return Array.isArray(value) ? { toArray: () => value.map(wrap), dimensions: () => 1 } : value;
}

function installHost(setup) {
  const pending = new Map();
  let sendEvent;
  let ready;
  const listening = new Promise((resolve) => (ready = resolve));
  let nextId = 1;

  const host = {
    settings: setup.settings ?? {},
    editing: false,
    /** "Class.Member" of a call that should fail. */
    failOn: undefined,
    start(name, args) {
      const id = nextId++;
      const result = new Promise((resolve) => pending.set(id, resolve));
      const flags = CANCELABLE + (setup.metadata.allowErrorForDataTypeAny ? TAKES_ERRORS : 0);
      // Office.js makes a CustomFunctions.Error of this.
      const onWire = (_, value) =>
        value instanceof ErrorValue ? { type: "CustomFunctionError", code: value.code } : value;
      void listening.then(() =>
        sendEvent(wrap([[1, INVOKE, "", JSON.stringify([id, name, args, null, flags], onWire)]])),
      );
      return { id, result };
    },
    /** One event for many calls, as in a recalculation. */
    async callAll(calls) {
      await listening;
      const messages = calls.map(([name, ...args]) => [nextId++, name, args, null, CANCELABLE]);
      const results = messages.map(([id]) => new Promise((resolve) => pending.set(id, resolve)));
      sendEvent(wrap(messages.map((message) => [1, INVOKE, "", JSON.stringify(message)])));
      return Promise.all(results);
    },
    cancel: (id) => sendEvent(wrap([[1, CANCEL, "", JSON.stringify({ invocationId: id })]])),
  };
  const call = async (name, ...args) => {
    const { failed, value, errorCode } = await host.start(name, args).result;
    return failed ? new ErrorValue(errorCode === 1 ? "#N/A" : "#VALUE!") : value;
  };
  const { workbook, inspect } = createWorkbook(setup, call);
  Object.assign(host, inspect);

  const customFunctions = {
    NotifyActionHandlerReady: () => undefined,
    _SetOsfControlContainerReadyForCustomFunctions: () => undefined,
    SetInvocationArrayResults: (results) =>
      results.forEach(([id, succeeded, value, errorCode]) =>
        pending.get(id)?.({ failed: !succeeded, value, errorCode }),
      ),
  };

  function runBatch({ Actions, ObjectPaths }) {
    const objects = new Map();
    const argumentsOf = ({ ArgumentInfo: info }) =>
      (info?.Arguments ?? []).map((value, i) =>
        info.ReferencedObjectPathIds?.[i] ? resolve(info.ReferencedObjectPathIds[i]) : value,
      );
    const member = (target, name) => {
      if (target !== customFunctions && host.editing)
        throw new ExcelError("InvalidOperationInCellEditMode", "Excel is in cell-editing mode.");
      if (host.failOn === name) throw new ExcelError("GeneralException", "There was an internal error.");
      if (!(name in target)) throw new ExcelError("ApiNotFound", `The simulated host has no ${name}.`);
      return target[name];
    };
    const invoke = (target, step) => member(target, step.Name).apply(target, argumentsOf(step));
    const follow = (path) => {
      if (path.ObjectPathType === PATH.global) return workbook;
      if (path.ObjectPathType === PATH.new) return customFunctions;
      const parent = resolve(path.ParentObjectPathId);
      if (path.ObjectPathType === PATH.property) return member(parent, path.Name);
      return invoke(parent, path.ObjectPathType === PATH.indexer ? { ...path, Name: "GetItem" } : path);
    };
    const resolve = (id) => (objects.has(id) ? objects : objects.set(id, follow(ObjectPaths[id]))).get(id);
    const query = (target, select) => {
      if (target === null) return null;
      if (target.items) return { _Items: target.items.map((item) => ({ Id: item.Id, ...query(item, select) })) };
      return Object.fromEntries(
        select.map((name) => name[0].toUpperCase() + name.slice(1)).map((name) => [name, member(target, name)]),
      );
    };
    const Results = [];
    for (const action of Actions) {
      if (action.ActionType === ACTION.trace) continue;
      const target = resolve(action.ObjectPathId);
      // An object's id is how Office.js finds it again in a later batch.
      if (action.ActionType === ACTION.instantiate && (target === null || typeof target.Id === "string"))
        Results.push({ ActionId: action.Id, Value: target && { Id: target.Id } });
      if (action.ActionType === ACTION.query)
        Results.push({ ActionId: action.Id, Value: query(target, action.QueryInfo.Select) });
      if (action.ActionType === ACTION.method && action.Name !== "_KeepReference") {
        const Value = invoke(target, action);
        if (action.Name.startsWith("Get")) Results.push({ ActionId: action.Id, Value });
      }
      if (action.ActionType === ACTION.set) {
        member(target, action.Name);
        target[action.Name] = argumentsOf(action)[0];
      }
    }
    return { Results, TraceIds: Actions.filter(({ ActionType }) => ActionType === ACTION.trace).map(({ Id }) => Id) };
  }

  function answer(request) {
    try {
      const batch = JSON.parse(request);
      const response = JSON.stringify(runBatch(batch));
      const carriesResults = batch.Actions.some(({ Name }) => Name === "SetInvocationArrayResults");
      if (!carriesResults && Math.max(request.length, response.length) > MAX_PAYLOAD)
        throw new ExcelError("RequestPayloadSizeLimitExceeded", "Too large.");
      return response;
    } catch (error) {
      if (!(error instanceof ExcelError) || error.code === "ApiNotFound") console.error(error.stack);
      return JSON.stringify({ Error: { Code: error.code, Message: error.message } });
    }
  }

  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "censkit",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => "en-US",
    GetAppDataLocale: () => "en-US",
    GetDocUrl: () => "",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 1,
    GetControlIntegrationLevel: () => 1,
    GetSolutionToken: () => "",
    ...(setup.theme && { GetOfficeThemeInfo: () => JSON.stringify(setup.theme) }),
    GetSupportedMatrix: () => JSON.stringify({ customfunctions: "1.7", ...setup.requirementSets }),
    GetSettings: () => ({
      Read: (keys, values) =>
        Object.entries(host.settings).forEach(([key, value]) => keys.push(key) && values.push(value)),
      Write: (keys, values) => (host.settings = Object.fromEntries(keys.map((key, i) => [key, values[i]]))),
    }),
  };
  const external = {
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetLoggingAllowed: () => false,
    GetContext: () => context,
    Execute: (id, parameters, callback) =>
      setTimeout(() => callback(wrap(id === EXECUTE_BATCH ? [0, [200, [], answer(parameters[0][4])]] : [0]))),
    RegisterEvent(id, target, handler, callback) {
      if (id === CUSTOM_FUNCTION_EVENT) sendEvent = (messages) => handler(id, messages);
      setTimeout(() => {
        callback(wrap([0]));
        if (id === CUSTOM_FUNCTION_EVENT) setTimeout(ready, 50);
      });
    },
    UnregisterEvent: (id, target, callback) => callback(wrap([0])),
  };
  Object.defineProperty(window, "external", { value: external });
  window.host = host;
}

window.installHost = installHost;
